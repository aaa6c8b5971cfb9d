//! The lowest common ancestor of weighted taxa, which may overrule a minority.

use crate::Taxon;

/// The taxon that most of the weight agrees on.
///
/// The walk starts at the root with a score of 1. A step to the heaviest child multiplies the score
/// by that clade's share of the weight in play. The other children's clades then leave play, while
/// weight that sits on the path itself stays. The walk stops where children tie, or where the score
/// would fall below 1 less the error allowed.
///
/// ```
/// # let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
/// #     9611,1,genus,Canis\n9612,9611,species,Canis lupus\n9614,9611,species,Canis latrans\n";
/// # let taxonomy = strandkit_taxonomy::Loader::new().read("canids.csv", table.as_bytes())?;
/// use strandkit_taxonomy::Consensus;
///
/// let [wolf, coyote] = ["9612", "9614"].map(|taxid| taxonomy.find(taxid).unwrap());
/// let mut votes = [(wolf, 3.0), (coyote, 1.0)];
/// assert_eq!(Consensus::of(&mut votes, 0.0).unwrap().taxon.name(), "Canis");
///
/// let lenient = Consensus::of(&mut votes, 0.3).unwrap();
/// assert_eq!((lenient.taxon, lenient.score), (wolf, 0.75));
/// # Ok::<(), strandkit_taxonomy::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Consensus<'a> {
    /// Where the walk stopped.
    pub taxon: Taxon<'a>,
    /// The product of the shares on the way there: 1 if no weight was overruled.
    pub score: f64,
}

type Vote<'a> = (Taxon<'a>, f64);

impl<'a> Consensus<'a> {
    /// The consensus of taxa of one taxonomy, each with its weight. A taxon may be listed twice.
    ///
    /// It reorders `votes`, and allocates nothing. It is `None` if there are no votes, or if they lie
    /// in separate trees of which none prevails.
    pub fn of(votes: &mut [(Taxon<'a>, f64)], allowed_error: f64) -> Option<Self> {
        votes.sort_unstable_by_key(|(taxon, _)| taxon.clade_span().start);
        let least_score = 1.0 - allowed_error;
        let (mut below, mut on_path) = (&*votes, 0.0);
        let mut reached = None;
        while let Some((child, clade)) = heaviest_child(reached.map(|it: Self| it.taxon), below) {
            let share = weight(clade) / (weight(below) + on_path);
            let score = reached.map_or(1.0, |it| it.score) * share;
            if score.is_nan() || score < least_score {
                break;
            }
            // With no weight left behind on the path, steps are free until the votes part.
            let taxon = match on_path == 0.0 {
                true => clade[0].0.common_ancestor(clade[clade.len() - 1].0)?,
                false => child,
            };
            let own;
            (own, below) = clade.split_at(clade.partition_point(|vote| vote.0 == taxon));
            on_path += weight(own);
            reached = Some(Self { taxon, score });
        }
        reached.or_else(|| {
            let (first, last) = (votes.first()?.0, votes.last()?.0);
            let taxon = first.common_ancestor(last)?.root();
            Some(Self { taxon, score: 1.0 })
        })
    }
}

fn weight(votes: &[Vote]) -> f64 {
    votes.iter().map(|&(_, weight)| weight).sum()
}

/// The child of `parent` (or the root) with the heaviest clade, and its votes; `None` for a tie.
///
/// The votes lie below `parent`, in depth-first order.
fn heaviest_child<'a, 'v>(
    parent: Option<Taxon<'a>>,
    mut votes: &'v [Vote<'a>],
) -> Option<(Taxon<'a>, &'v [Vote<'a>])> {
    let (mut heaviest, mut greatest) = (None, f64::NEG_INFINITY);
    while let Some((first, _)) = votes.first() {
        let child = first.lineage().find(|taxon| taxon.parent() == parent)?;
        let clade;
        (clade, votes) = votes.split_at(votes.partition_point(|vote| vote.0.is_within(child)));
        if clade.is_empty() {
            return None;
        }
        let weight = weight(clade);
        if weight >= greatest {
            heaviest = (weight > greatest).then_some((child, clade));
            greatest = weight;
        }
    }
    heaviest
}
