//! In-silico PCR.

mod options;
mod products;
mod record;
mod sites;

use strandkit_seqio::{
    Batch, Driver, Emitter, Error, LONG_RECORD, Pipeline, Reader, Record, Writer,
};

pub use options::PcrOptions;
use products::products;
use record::RecordMaker;
use sites::SiteFinder;

use crate::Primer;

/// Finds all that two primers would amplify, as `obipcr` does.
///
/// Use [`run`](Self::run) on a whole input, or give each thread a clone and use
/// [`amplify`](Self::amplify).
///
/// ```
/// use strandkit_amplicon::{Pcr, PcrOptions};
/// use strandkit_seqio::{Error, RecordBuf};
///
/// let options = PcrOptions::new().max_length(Some(100));
/// let mut pcr = Pcr::new("ACGTCA".parse()?, "TGGTCA".parse()?, options);
/// let mut template = RecordBuf::new("plasmid", b"ttacgtcaGATTACAtgaccatt", None)?;
///
/// let mut ids = Vec::new();
/// pcr.amplify(&template.as_record(), |product| {
///     ids.push(product.id().to_owned());
///     Ok::<_, Error>(())
/// })?;
/// assert_eq!(ids, ["plasmid_sub[9..15]"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pcr {
    options: PcrOptions,
    sites: SiteFinder,
    maker: RecordMaker,
}

impl Pcr {
    /// Prepares the search for two primers, each written 5′ to 3′.
    pub fn new(forward: Primer, reverse: Primer, options: PcrOptions) -> Self {
        Self {
            sites: SiteFinder::new(&forward, &reverse, options.mismatches),
            maker: RecordMaker::new([forward, reverse]),
            options,
        }
    }

    /// Visits each product of `template`: the forward ones first, then by the places of their sites.
    ///
    /// # Errors
    ///
    /// If the annotations cannot be read, if a product on the reverse strand holds a symbol that
    /// has no complement, or if `visit` fails.
    pub fn amplify<E: From<Error>>(
        &mut self,
        template: &Record,
        visit: impl FnMut(&Record) -> Result<(), E>,
    ) -> Result<(), E> {
        self.amplify_with(None, template, visit)
    }

    /// Writes the products of all templates in input order. The threads share the templates, and
    /// the parts of a chromosome. The caller commits.
    pub fn run(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        writer: &mut Writer,
    ) -> Result<(), Error> {
        let helpers = &Pipeline::new(pipeline.threads());
        let mut driver = Driver::new(reader, pipeline);
        let output = driver.records_to(writer);
        driver.for_each(|| {
            let mut pcr = self.clone();
            move |batch: &mut Batch, emitter: &mut Emitter| {
                while let Some(template) = batch.next_record() {
                    // The other workers can get only a few blocks ahead of so long a template.
                    let helpers = (template.len() >= LONG_RECORD).then_some(helpers);
                    pcr.amplify_with(helpers, &template, |product| emitter.write(output, product))?;
                }
                Ok(())
            }
        })
    }

    fn amplify_with<E: From<Error>>(
        &mut self,
        helpers: Option<&Pipeline>,
        template: &Record,
        mut visit: impl FnMut(&Record) -> Result<(), E>,
    ) -> Result<(), E> {
        let Self {
            options,
            sites,
            maker,
        } = self;
        sites
            .find(template.sequence(), options, helpers)
            .map_err(Error::from)?;
        products(sites, options, template.len())
            .try_for_each(|product| visit(&maker.make(template, &product)?))
    }
}
