//! The `obitag` command. Programs should use `strandkit_assign::tag`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, ValueHint};
use strandkit_assign::{Consulted, Indexer, Loader, QUERY_BLOCK_BYTES, References, TaxidForm, tag};
use strandkit_cli::obitools::{
    self, InputOptions, OutputOptions, Run, RunOptions, TaxonomyOptions, given,
};
use strandkit_cli::{Failure, warn};
use strandkit_seqio::{OutputFile, Reader, TitleSyntax};

const EXAMPLES: &str = "\
Examples:
  obitag -t taxdump.tar.gz -R references.fasta variants.fasta -o named.fasta
  obitag -t taxdump.tar.gz -R references.fasta --save-db indexed.fasta variants.fasta
  obitag -R references_with_paths.fasta variants.fasta | obicsv -i -k taxid -k obitag_bestid";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Assign each sequence to a taxon, by its nearest references",
    after_help = EXAMPLES
)]
struct Arguments {
    /// The references, in any input format; each needs a taxid, and taxonomic_path if -t is not given
    #[arg(short = 'R', long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    reference_db: PathBuf,
    /// Also write the references, with an index on those that were best for some sequence
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    save_db: Option<OsString>,
    /// Not supported: OBITools' experimental, approximate search
    #[arg(short = 'G', long)]
    geometric: bool,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    taxonomy: TaxonomyOptions,
    #[command(flatten)]
    running: RunOptions,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    obitools::main(&[], Arguments::run)
}

impl Arguments {
    fn run(self) -> Result<(), Failure> {
        if self.geometric {
            return Err(Failure::usage(
                "--geometric is not supported; leave it out, and the search is exact",
            ));
        }
        let mut run = Run::new(&self.running)?;
        run.use_taxonomy(&self.taxonomy)?;
        if let Some(path) = given(&self.save_db) {
            run.also_writes(path);
        }
        let mut reader = self.open_references(&run)?;
        run.also_reads(&self.reference_db);
        let loader = Loader::of_files(&[&self.reference_db])
            .taxonomy(run.taxonomy())
            .labeller(self.taxonomy.labeller(run.taxonomy()));

        let Some(path) = given(&self.save_db) else {
            let references = loader.read(&mut reader, run.pipeline())?;
            self.tag(&run, &references)?.0.commit()?;
            return run.finish();
        };
        let database = loader.read_whole(&mut reader, run.pipeline())?;
        let mut saved = run.write_options(&self.output).create(path)?;
        let (tagged, consulted) = self.tag(&run, database.references())?;
        Indexer::of_consulted(&database, &consulted)
            .taxid_form(self.taxid_form())
            .progress(|total| run.show_step("indexing", total))
            .write(run.pipeline(), &mut saved)?;
        OutputFile::commit_all([tagged, saved.finish()?])?;
        run.finish()
    }

    /// The flags that name a format describe the queries, and the loader does its own labelling.
    fn open_references(&self, run: &Run) -> Result<Reader, Failure> {
        let files = [&self.reference_db];
        let options = run.start(self.input.format(), &files, &[self.output.path()])?;
        let options = options
            .format(None)
            .title_syntax(TitleSyntax::default())
            .solexa(false);
        Ok(options.prepare(|_| Ok(())).open(files)?)
    }

    /// Gives the output, which is whole but not yet under its name.
    fn tag(&self, run: &Run, references: &References) -> Result<(OutputFile, Consulted), Failure> {
        references.warnings().iter().for_each(warn);
        let (files, path) = (self.input.files(), self.output.path());
        let options = run.start(self.input.format(), files, &[path])?;
        let mut queries = options.max_block_bytes(QUERY_BLOCK_BYTES).open(files)?;
        let mut writer = run.write_options(&self.output).create(path)?;
        let consulted = tag(
            references,
            self.taxid_form(),
            &mut queries,
            run.pipeline(),
            &mut writer,
        )?;
        Ok((writer.finish()?, consulted))
    }

    fn taxid_form(&self) -> TaxidForm {
        TaxidForm::bare_if(self.taxonomy.is_raw())
    }
}
