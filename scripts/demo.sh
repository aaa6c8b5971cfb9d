#!/bin/sh
# Runs the commands on fixtures/ and shows what they found.
# usage: demo.sh FOLDER_OF_BINARIES OUTPUT_FOLDER
set -eu

PATH="$(cd "$1" && pwd):$PATH"
out=$2
study=$(cd "$(dirname "$0")" && pwd)/study.sh
rm -rf "$out/fixtures"
mkdir -p "$out"
cp -R fixtures "$out"
cd "$out"

heading() { printf '\n== %s\n' "$1"; }
run() { printf '$ %s\n' "$1"; eval "$1"; }
reads_in() { echo $(($(wc -l < "$1") / 4)); }

heading "A metabarcoding study: from two libraries of raw pairs to species by sample"
sed -n '/^for library/,$p' "$study"
bash "$study" fixtures
echo
awk -F '\t' '{ printf "%-22s", $1; for (n = 2; n <= NF; n++) printf "%8s", $n; print "" }' species.tsv

heading "obigrep: reads that hold the 12S primer, with up to two errors"
run "obigrep --approx-pattern TTAGATACCCCACTATGC --pattern-error 2 fixtures/reads_R1.fastq -o amplicons.fastq"
echo "Kept $(reads_in amplicons.fastq) of $(reads_in fixtures/reads_R1.fastq) reads."

heading "obigrep: abundant barcodes of mammals"
run "obigrep -t fixtures/taxonomy.csv -r 40674 -p 'count >= 1000' fixtures/annotated.fasta -o mammals.fasta"
grep '^>' mammals.fasta

heading "obicomplement: a read, before and after"
run "obicomplement amplicons.fastq -o turned.fastq"
sed -n 2p amplicons.fastq
sed -n 2p turned.fastq

heading "palindrome-finder: the longest hairpins of phage lambda"
run "palindrome-finder wfa -i fixtures/lambda.fasta.gz --length 10 --gap 10 --format alignment"

heading "palindrome-finder: all its inverted repeats with up to one mismatch"
run "palindrome-finder fixed-mismatch -i fixtures/lambda.fasta.gz -l 8 -g 20 -m 1 -o lambda.tsv"
run "palindrome-finder stats -i lambda.tsv"
run "palindrome-finder plot -i lambda.tsv -o lambda.svg"

heading "palindrome-finder: nanopore reads with an adapter in the middle"
run "palindrome-finder adapters -i fixtures/nanopore.fastq --remove-t --clean-reads clean.fastq"
echo "Kept $(reads_in clean.fastq) of $(reads_in fixtures/nanopore.fastq) reads."

printf '\nThe results are in %s. Open lambda.svg there to see the plots.\n' "$out"
