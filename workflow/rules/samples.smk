"""Runs a Strandkit tool on each row of a sample sheet, and gathers one summary."""

from sheet import read_sheet
from summary import write_summary

try:
    SAMPLES = read_sheet(Path(config.get("samples", "samples.csv")), config.get("options", {}))
except SheetError as error:
    raise WorkflowError(str(error)) from None

# A sample's name reaches only the summary. Paths use its `folder`, which is safe anywhere.
BY_FOLDER = {(sample.task, sample.folder): sample for sample in SAMPLES}
FIGURES = [sys.executable, str(SCRIPTS / "summary.py")]
RESULTS = ["results/summary.tsv"]


def sample_of(wildcards):
    return BY_FOLDER[wildcards.task, wildcards.folder]


def files(wildcards):
    return [str(path) for path in sample_of(wildcards).files]


def command(wildcards):
    """Quoted here, because Snakemake's own quoting drops an empty word."""
    return shlex.join(sample_of(wildcards).command())


def sequence_format(wildcards):
    return sample_of(wildcards).format


def pieces(wildcards):
    name = "kept_{barcode}" if wildcards.task == "demultiplex" else "kept"
    return f"{name}.{sequence_format(wildcards)}.gz"


rule summary:
    input:
        [f"results/{sample.task}/{sample.folder}" for sample in SAMPLES],
    output:
        "results/summary.tsv",
    params:
        # Makes the rule run again when the sheet's rows change their order.
        order=[f"{sample.task}/{sample.folder}" for sample in SAMPLES],
    localrule: True
    threads: 1
    resources:
        mem_mb=256,
    run:
        write_summary(SAMPLES, [Path(folder) for folder in input], Path(output[0]))


rule filter:
    input:
        files,
    output:
        directory("results/{task,filter}/{folder}"),
    log:
        "results/logs/{task}/{folder}.log",
    params:
        command=command,
        format=sequence_format,
    threads: 4
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(60),
    shell:
        """
        exec 2> {log:q}
        mkdir {output:q}
        {params.command} --max-cpu {threads} -o {output:q}/kept.{params.format}.gz
        {FIGURES:q} {input[0]:q} {output:q} {threads}
        """


rule adapters:
    input:
        files,
    output:
        directory("results/{task,adapters}/{folder}"),
    log:
        "results/logs/{task}/{folder}.log",
    params:
        command=command,
        format=sequence_format,
    threads: 8
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(120),
    shell:
        """
        exec 2> {log:q}
        mkdir {output:q}
        {params.command} --max-cpu {threads} -o {output:q}/hits.tsv \
            --clean-reads {output:q}/kept.{params.format}.gz
        {FIGURES:q} {input[0]:q} {output:q} {threads}
        """


rule long_reads:
    input:
        files,
    output:
        directory("results/{task,trim|demultiplex|foldbacks}/{folder}"),
    log:
        "results/logs/{task}/{folder}.log",
    params:
        command=command,
        pieces=pieces,
    threads: 8
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(120),
    shell:
        """
        exec 2> {log:q}
        mkdir {output:q}
        {params.command} --max-cpu {threads} -o {output:q}/{params.pieces:q} \
            --report {output:q}/pieces.tsv
        {FIGURES:q} {input[0]:q} {output:q} {threads}
        """


rule palindromes:
    input:
        files,
    output:
        directory("results/{task,wfa|fixed-mismatch}/{folder}"),
    log:
        "results/logs/{task}/{folder}.log",
    params:
        command=command,
    threads: 8
    resources:
        mem_mb=doubling(4000),
        runtime=doubling(60),
    shell:
        """
        exec 2> {log:q}
        mkdir {output:q}
        {params.command} --max-cpu {threads} --format tsv -o {output:q}/hits.tsv
        {FIGURES:q} {input[0]:q} {output:q} {threads}
        """
