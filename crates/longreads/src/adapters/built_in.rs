//! Oxford Nanopore's adapter sequences, named as in Ryan Wick's Porechop, which collected them.

/// By kit: the start of the names, then the rest of each name with its sequence.
#[rustfmt::skip]
const KITS: &[(&str, &[(&str, &str)])] = &[
    ("SQK-NSK007_Y", &[
        ("Top", "AATGTACTTCGTTCAGTTACGTATTGCT"),
        ("Bottom", "GCAATACGTAACTGAACGAAGT"),
    ]),
    ("Rapid", &[("adapter", "GTTTTCGCATTTATCGTGAAACGCTTTCGCGTTTTTCGTGCGCCGCTTCA")]),
    ("RBK004", &[("upstream", "AATGTACTTCGTTCAGTTACGGCTTGGGTGTTTAACC")]),
    ("SQK-MAP006", &[
        ("Y_Top_SK63", "GGTTGTTTCTGTTGGTGCTGATATTGCT"),
        ("Y_Bottom_SK64", "GCAATATCAGCACCAACAGAAA"),
        ("Short_Y_Top_LI32", "CGGCGTCTGCTTGGGTGTTTAACCT"),
        ("Short_Y_Bottom_LI33", "GGTTAAACACCCAAGCAGACGCCG"),
    ]),
    ("PCR", &[
        ("1_start", "ACTTGCCTGTCGCTCTATCTTC"),
        ("1_end", "GAAGATAGAGCGACAGGCAAGT"),
        ("2_start", "TTTCTGTTGGTGCTGATATTGC"),
        ("2_end", "GCAATATCAGCACCAACAGAAA"),
        ("3_start", "TACTTGCCTGTCGCTCTATCTTC"),
        ("3_end", "GAAGATAGAGCGACAGGCAAGTA"),
    ]),
    ("1D2_part", &[
        ("1_start", "GAGAGGTTCCAAGTCAGAGAGGTTCCT"),
        ("1_end", "AGGAACCTCTCTGACTTGGAACCTCTC"),
        ("2_start", "CTTCGTTCAGTTACGTATTGCTGGCGTCTGCTT"),
        ("2_end", "CACCCAAGCAGACGCCAGCAATACGTAACT"),
    ]),
    ("cDNA", &[
        ("SSP", "TTTCTGTTGGTGCTGATATTGCTGCCATTACGGCCGGG"),
        ("SSP_rev", "CCCGGCCGTAATGGCAGCAATATCAGCACCAACAGAAA"),
    ]),
];

/// Each adapter's name and sequence.
pub(super) fn nanopore() -> impl Iterator<Item = (String, Vec<u8>)> {
    KITS.iter().flat_map(|(kit, adapters)| {
        let named = move |&(part, bases): &(&str, &str)| (format!("{kit}_{part}"), bases.into());
        adapters.iter().map(named)
    })
}
