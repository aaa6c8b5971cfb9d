package:
  name: strandkit
  version: "0.1.0"

source:
  path: ../..

build:
  number: 0
  skip: true  # [win]
  script: make install PREFIX="$PREFIX"

requirements:
  build:
    - {{ compiler('c') }}
    - make
    - rust >=1.91

test:
  commands:
    - strandkit --version
    - printf '>a\nAACG\n' | obicomplement | grep -x cgtt

about:
  summary: Fast, strict tools for metabarcoding, palindromes and nanopore reads
  license: MIT OR Apache-2.0
  license_file:
    - LICENSE-APACHE
    - LICENSE-MIT
    - crates/palindromes/LICENSE-DEJAVU
