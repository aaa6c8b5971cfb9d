//! Gathers what the plots need, lays them out and encodes the picture.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::heatmap::Shapes;
use super::panel::{Drawn, Panel};
use super::tracks::Tracks;
use super::{Error, Format, Kind, distribution, histogram, text};
use crate::table::{Coverage, Row};

const HEADING_SIZE: u32 = 23;
const HEADING_HEIGHT: u32 = 44;
const PANEL_WIDTH: u32 = 440;
const PANEL_HEIGHT: u32 = 380;
const TRACK_HEIGHT: u32 = 17;
const PNG_ZOOM: u32 = 2;

/// A picture of one or more plots. The [module](super) has an example.
#[derive(Clone, Debug)]
pub struct Figure {
    name: String,
    kinds: Vec<Kind>,
    hits: u64,
    shapes: Shapes,
    coverage: Coverage,
}

impl Figure {
    /// A figure of these plots, or of all four if there are none. `name` stands in its heading.
    pub fn new(name: &str, kinds: &[Kind]) -> Self {
        let wanted = Kind::ALL
            .into_iter()
            .filter(|kind| kinds.is_empty() || kinds.contains(kind));
        Self {
            name: name.to_owned(),
            kinds: wanted.collect(),
            hits: 0,
            shapes: Shapes::default(),
            coverage: Coverage::default(),
        }
    }

    /// Counts a hit in each plot.
    pub fn add(&mut self, row: &Row) {
        self.hits += 1;
        if self.kinds != [Kind::Distribution] {
            self.shapes.add(row.arm_length(), row.gap());
        }
        if self.kinds.contains(&Kind::Distribution) {
            self.coverage.add(row);
        }
    }

    /// The bytes of the picture's file. The same hits always give the same bytes.
    pub fn render(self, format: Format) -> Result<Vec<u8>, Error> {
        text::load_font()?;
        let page = self.lay_out();
        match format {
            Format::Svg => page.to_svg(),
            Format::Png => page.to_png(),
        }
    }

    /// The distribution has a row to itself, under the others.
    fn lay_out(mut self) -> Page {
        let [arms, gaps] = self.shapes.margins();
        let (mut top, mut bottom) = (Vec::new(), None);
        for kind in &self.kinds {
            match kind {
                Kind::Length => top.push(histogram::of_arm_lengths(&arms)),
                Kind::Gap => top.push(histogram::of_gaps(&gaps)),
                Kind::Heatmap => top.push(self.shapes.heatmap()),
                Kind::Distribution => bottom = Some(Tracks::of(&mut self.coverage)),
            }
        }
        let width = PANEL_WIDTH * top.len().max(2) as u32;
        let top = (!top.is_empty()).then_some((PANEL_HEIGHT, top));
        let bottom = bottom.map(|tracks| {
            let height = 100 + TRACK_HEIGHT * tracks.shown.len().max(14) as u32;
            (height, vec![distribution::panel(&tracks)])
        });
        let name = text::fitted(&self.name, HEADING_SIZE, width / 2);
        Page {
            heading: format!("{} in {name}", text::counted(self.hits, "palindrome")),
            width,
            rows: top.into_iter().chain(bottom).collect(),
        }
    }
}

struct Page {
    heading: String,
    width: u32,
    /// The height of each row, and its panels.
    rows: Vec<(u32, Vec<Panel>)>,
}

impl Page {
    fn size(&self, zoom: u32) -> (u32, u32) {
        let rows: u32 = self.rows.iter().map(|(height, _)| height).sum();
        (self.width * zoom, (HEADING_HEIGHT + rows) * zoom)
    }

    fn to_svg(&self) -> Result<Vec<u8>, Error> {
        let mut svg = String::new();
        self.draw(SVGBackend::with_string(&mut svg, self.size(1)).into(), 1)
            .map_err(Error::new)?;
        // Without this, a scaled picture shows seams between neighbouring cells.
        Ok(svg
            .replacen("<svg ", "<svg shape-rendering=\"crispEdges\" ", 1)
            .into_bytes())
    }

    fn to_png(&self) -> Result<Vec<u8>, Error> {
        let (width, height) = self.size(PNG_ZOOM);
        let mut pixels = vec![0; (3 * width * height) as usize];
        let backend = BitMapBackend::with_buffer(&mut pixels, (width, height));
        self.draw(backend.into(), PNG_ZOOM).map_err(Error::new)?;

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header().map_err(Error::new)?;
        writer.write_image_data(&pixels).map_err(Error::new)?;
        writer.finish().map_err(Error::new)?;
        Ok(file)
    }

    fn draw<B: DrawingBackend>(&self, page: DrawingArea<B, Shift>, zoom: u32) -> Drawn<B> {
        page.fill(&WHITE)?;
        let style = text::style(HEADING_SIZE * zoom).pos(Pos::new(HPos::Center, VPos::Center));
        let centre = (
            (self.width * zoom / 2) as i32,
            (HEADING_HEIGHT * zoom * 3 / 5) as i32,
        );
        page.draw_text(&self.heading, &style, centre)?;
        let (_, mut rest) = page.split_vertically(HEADING_HEIGHT * zoom);
        for (height, panels) in &self.rows {
            let row;
            (row, rest) = rest.split_vertically(height * zoom);
            for (panel, area) in panels.iter().zip(row.split_evenly((1, panels.len()))) {
                panel.draw(&area, zoom)?;
            }
        }
        page.present()
    }
}
