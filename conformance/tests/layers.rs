//! The modules of this crate depend one way.

use std::fs;
use std::path::Path;

const ORDER: [&str; 8] =
    ["protocol", "corpus", "verdict", "driver", "diagnosis", "laws", "report", "runner"];

#[test]
fn each_module_imports_only_earlier_ones_and_by_path() {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in fs::read_dir(sources).unwrap().map(|entry| entry.unwrap().path()) {
        let module = entry.file_stem().unwrap().to_str().unwrap();
        if module == "lib" {
            continue;
        }
        let earlier = &ORDER[..ORDER.iter().position(|&name| name == module).expect(module)];
        let files = match fs::read_dir(&entry) {
            Ok(folder) => folder.map(|file| file.unwrap().path()).collect(),
            Err(_) => vec![entry.clone()],
        };
        for file in files {
            let text = fs::read_to_string(&file).unwrap();
            for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
                for path in line.split("crate::").skip(1) {
                    let is_earlier =
                        earlier.iter().any(|name| path.starts_with(&format!("{name}::")));
                    assert!(is_earlier, "{}: {line}", file.display());
                }
            }
        }
    }
}
