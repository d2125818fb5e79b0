//! Chooses, from many drawn runs, those that add the most for the bytes that they take.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

/// About what a case takes for its name, its sentence and its keys.
pub const BYTES_OF_A_CASE: usize = 200;

/// A run that could be stored.
pub struct Candidate {
    pub traits: Vec<u64>,
    pub bytes: usize,
}

/// The places of the candidates that fill `budget`, best first.
///
/// A trait is worth the more, the more candidates have it, and little once it is chosen. So each
/// usual pattern is stored a few times only, and oddities that nothing looks for come last.
pub fn choose(candidates: &[Candidate], budget: usize) -> Vec<usize> {
    let mut drawn: HashMap<u64, u64> = HashMap::new();
    candidates.iter().flat_map(|it| &it.traits).for_each(|&it| *drawn.entry(it).or_default() += 1);
    let mut seen: HashMap<u64, u64> = HashMap::new();
    let worth = |seen: &HashMap<u64, u64>, place: usize| {
        let Candidate { traits, bytes } = &candidates[place];
        let gain = |it| {
            let usualness = ((drawn[it] - 1).min(60) << 48).isqrt();
            usualness / (1 + seen.get(it).unwrap_or(&0)).pow(3)
        };
        (traits.iter().map(gain).sum::<u64>() / *bytes as u64, Reverse(place))
    };
    let mut queue: BinaryHeap<_> = (0..candidates.len()).map(|place| worth(&seen, place)).collect();
    let (mut chosen, mut bytes) = (Vec::new(), 0);
    while let Some((_, Reverse(place))) = queue.pop().filter(|_| bytes < budget) {
        // Worth only falls, so one that is still ahead after a fresh look is the best.
        let fresh = worth(&seen, place);
        if queue.peek().is_some_and(|next| *next > fresh) {
            queue.push(fresh);
            continue;
        }
        candidates[place].traits.iter().for_each(|&it| *seen.entry(it).or_default() += 1);
        bytes += candidates[place].bytes;
        chosen.push(place);
    }
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_usual_trait_beats_a_repeat_and_an_oddity() {
        let traits = [vec![1, 2], vec![1, 2], vec![9], vec![3], vec![3]];
        assert_eq!(choose(&traits.map(|traits| Candidate { traits, bytes: 10 }), 20), [0, 3]);
    }
}
