use strandkit_amplicon::{Pcr, PcrOptions};
use strandkit_seqio::{Error, RecordBuf};

use crate::turned;

fn amplify(options: PcrOptions, mut template: RecordBuf) -> Vec<RecordBuf> {
    let mut pcr = Pcr::new(
        "ACITCA".parse().unwrap(),
        "tggtca".parse().unwrap(),
        options,
    );
    let mut products = Vec::new();
    let outcome = pcr.amplify(&template.as_record(), |product| {
        products.push(product.to_buf()?);
        Ok::<_, Error>(())
    });
    outcome.map(|()| products).unwrap()
}

#[test]
fn a_reverse_product_is_turned_and_keeps_its_templates_annotations() {
    let title = r#"t {"pairing_mismatches":{"(T:57)->(G:44)":11}}"#;
    let bases = turned("ttacgtcaGGCtg-ccatt");
    let template = RecordBuf::new(title, bases.as_bytes(), Some(b"ABCDEFGHIJKLMNOPQRS")).unwrap();
    let [product] = &amplify(PcrOptions::new().mismatches(1), template)[..] else {
        panic!("one product was expected");
    };
    assert_eq!(product.id(), "t_sub[9..11]");
    assert_eq!(
        (product.sequence(), product.qualities()),
        (&b"GGC"[..], Some(&b"KJI"[..]))
    );
    assert_eq!(
        product.annotations().as_json(),
        concat!(
            r#"{"direction":"reverse","forward_error":0,"forward_match":"acgtca","#,
            r#""forward_primer":"ACITCA","pairing_mismatches":{"(T:57)->(G:44)":11},"#,
            r#""reverse_error":1,"reverse_match":"tgg-ca","reverse_primer":"tggtca"}"#
        )
    );
}

#[test]
fn a_ring_gives_the_same_product_wherever_it_was_opened() {
    let ring = "acgtcagggcgtgaccatt";
    let qualities = "ABCDEFGHIJKLMNOPQRS";
    let options = PcrOptions::new().circular(true).flanks(Some(3));
    for origin in 0..ring.len() {
        let [bases, scores] =
            [ring, qualities].map(|text| format!("{}{}", &text[origin..], &text[..origin]));
        let reversed = scores.chars().rev().collect();
        for (bases, scores) in [(turned(&bases), reversed), (bases, scores)] {
            let template = RecordBuf::new("t", bases.as_bytes(), Some(scores.as_bytes())).unwrap();
            let products = amplify(options.clone(), template);
            assert_eq!(products.len(), 1, "{bases}");
            assert_eq!(products[0].sequence(), b"attacgtcagggcgtgaccatta");
            assert_eq!(products[0].qualities().unwrap(), b"QRSABCDEFGHIJKLMNOPQRSA");
            assert!(products[0].id().ends_with("..19]"), "{}", products[0].id());
        }
    }
}
