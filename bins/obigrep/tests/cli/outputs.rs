use crate::{READS, folder, ids};

#[test]
fn records_are_written_as_obitools_writes_them() {
    assert_eq!(
        folder().output("-I e reads.fasta"),
        ">deer {\"count\":3,\"site\":\"a=b\",\"taxid\":9860}\nccgattgcacc\n>other \ngatacac\n"
    );
}

#[test]
fn kept_and_discarded_records_make_up_the_input() {
    let folder = folder();
    let kept = folder.output("--verbatim -c 2 --save-discarded rest.fasta reads.fasta");
    assert_eq!(ids(&kept), "wolf deer");
    assert_eq!(kept + &folder.read("rest.fasta"), READS);
}

#[test]
fn threads_and_batches_do_not_change_the_output() {
    let folder = folder().with("many.fasta", READS.repeat(500));
    let criteria = "-p (count??1)<5 --approx-pattern GATTACA --pattern-error 1 many.fasta";
    let expected = folder.output(&format!("{criteria} --force-one-cpu"));
    assert_eq!(ids(&expected), ["deer dog"; 500].join(" "));
    assert_eq!(
        folder.output(&format!("{criteria} --max-cpu 3 --batch-size-max 7")),
        expected
    );
}

#[test]
fn the_id_list_is_never_overwritten() {
    let folder = folder().with("ids.txt", "wolf\n");
    let run = folder.run("--id-list ids.txt -o ids.txt reads.fasta");
    assert!(
        run.status != 0 && run.stderr.contains("is also the input"),
        "{run:?}"
    );
    assert_eq!(folder.read("ids.txt"), "wolf\n");
}
