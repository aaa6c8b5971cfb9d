"""A metabarcoding study, from raw pairs of reads to a table of taxa by sample."""

from report import write_sections
from study import read_study

try:
    STUDY = read_study(config)
except SheetError as error:
    raise WorkflowError(str(error)) from None

BY_FOLDER = {library.folder: library for library in STUDY.libraries}
LIBRARIES = [f"results/libraries/{folder}" for folder in BY_FOLDER]
RESULTS = [
    "results/barcodes.fasta",
    "results/barcodes.csv",
    "results/taxa.csv",
    "results/report.html",
]


rule library:
    input:
        forward=lambda wildcards: BY_FOLDER[wildcards.folder].forward,
        backward=lambda wildcards: BY_FOLDER[wildcards.folder].reverse,
        sheet=lambda wildcards: BY_FOLDER[wildcards.folder].sample_sheet,
    output:
        variants="results/libraries/{folder}/variants.fasta.gz",
        pairing="results/libraries/{folder}/pairing.csv",
        samples="results/libraries/{folder}/samples.csv",
    log:
        "results/logs/libraries/{folder}.log",
    params:
        pairing=lambda _: STUDY.options["obipairing"],
        demultiplexing=lambda _: STUDY.options["obimultiplex"],
    threads: 8
    resources:
        mem_mb=doubling(2000),
        runtime=doubling(60),
    shell:
        """
        exec 2> {log:q}
        export OBIMAXCPU={threads}
        obipairing -F {input.forward:q} -R {input.backward:q} --report {output.pairing:q} \
                --without-stat {params.pairing} |
            obigrep --predicate 'mode != "join"' |
            obimultiplex -s {input.sheet:q} --report {output.samples:q} {params.demultiplexing} |
            obiuniq --merge sample |
            obiannotate --keep count --keep merged_sample -o {output.variants:q}
        """


rule denoise:
    input:
        [f"{library}/variants.fasta.gz" for library in LIBRARIES],
    output:
        denoised="results/steps/denoised.fasta.gz",
        kept="results/steps/kept.fasta.gz",
    log:
        "results/logs/denoise.log",
    params:
        denoising=lambda _: STUDY.options["obiclean"],
        criteria=lambda _: STUDY.options["obigrep"],
    threads: 16
    resources:
        mem_mb=doubling(8000),
        runtime=doubling(120),
    shell:
        # Two libraries may use one id for different reads, so each sequence is named by its hash.
        """
        exec 2> {log:q}
        export OBIMAXCPU={threads}
        obiuniq --merge sample {input:q} |
            obiannotate --md5-id |
            obiclean {params.denoising} -o {output.denoised:q}
        obigrep {params.criteria} {output.denoised:q} -o {output.kept:q}
        """


rule assign:
    input:
        barcodes="results/steps/kept.fasta.gz",
        references=STUDY.references,
        taxonomy=STUDY.taxonomy,
    output:
        fasta="results/barcodes.fasta",
        barcodes="results/barcodes.csv",
        taxa="results/taxa.csv",
    log:
        "results/logs/assign.log",
    params:
        assignment=lambda _: STUDY.options["obitag"],
    threads: 16
    resources:
        mem_mb=doubling(8000),
        runtime=doubling(120),
    shell:
        # With one sequence for all, obiuniq adds up the barcodes of each taxon.
        """
        exec 2> {log:q}
        export OBIMAXCPU={threads}
        obitag -t {input.taxonomy:q} -R {input.references:q} {params.assignment} {input.barcodes:q} |
            obiannotate -t {input.taxonomy:q} --scientific-name -o {output.fasta:q}
        obimatrix --transpose --ids --count -k scientific_name -k obitag_rank -k obitag_bestid \
            --sequence {output.fasta:q} -o {output.barcodes:q}
        obiannotate --set-tag 'sequence="n"' {output.fasta:q} |
            obiuniq --category-attribute taxid --merge sample |
            obimatrix --transpose -k scientific_name -k obitag_rank -k taxid -o {output.taxa:q}
        """


rule report_sections:
    input:
        pairing=[f"{library}/pairing.csv" for library in LIBRARIES],
        samples=[f"{library}/samples.csv" for library in LIBRARIES],
        denoised="results/steps/denoised.fasta.gz",
        barcodes="results/barcodes.fasta",
    output:
        directory("results/steps/report"),
    params:
        names=lambda _: [library.name for library in STUDY.libraries],
    localrule: True
    run:
        write_sections(
            {name: Path(folder) for name, folder in zip(params.names, LIBRARIES)},
            Path(input.denoised),
            Path(input.barcodes),
            Path(output[0]),
        )


rule report:
    input:
        "results/steps/report",
    output:
        "results/report.html",
    log:
        "results/logs/report.log",
    params:
        settings=str(Path(workflow.basedir, "multiqc.yaml")),
    resources:
        mem_mb=doubling(2000),
        runtime=doubling(20),
    shell:
        """
        {sys.executable:q} -m multiqc --config {params.settings:q} --force --strict \
            --outdir results --filename report.html {input:q} > {log:q} 2>&1
        """
