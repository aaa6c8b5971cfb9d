#!/usr/bin/env bash
# Takes the simulated study from raw reads to a table of species by sample, with the commands alone.
# It takes them from PATH, and writes into the current folder.
# usage: study.sh FOLDER_OF_FIXTURES
set -euo pipefail

study=$1/study
taxonomy=$1/taxonomy.csv

for library in spring autumn; do
    obipairing --fast-absolute -F "$study/${library}_R1.fastq.gz" -R "$study/${library}_R2.fastq.gz" |
        obigrep -p 'mode != "join"' |
        obimultiplex -s "$study/${library}_samples.csv" -o "$library.fastq"
done
obiuniq -m sample spring.fastq autumn.fastq |
    obiannotate -k count -k merged_sample --md5-id |
    obiclean -r 0.05 --detect-chimera -H |
    obigrep -c 2 |
    obitag -t "$taxonomy" -R "$study/references.fasta" |
    obiannotate -t "$taxonomy" --scientific-name -o barcodes.fasta
obimatrix --transpose --tsv --ids -k scientific_name barcodes.fasta | cut -f 3- > species.tsv
