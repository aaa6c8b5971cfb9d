//! Time against size: a row of panels for each family, and a column for each kind of input.

use std::error::Error;
use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::results::{Family, INPUTS, duration, size};

const FONT: &str = "sans-serif";
const ROW_HEIGHT: u32 = 220;
const PANELS_WIDTH: u32 = 990;
const LEGEND_WIDTH: u32 = 220;

/// The palette of Okabe and Ito, which stays distinct with any colour vision; grey for its yellow.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(150, 150, 150),
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub(crate) fn draw(families: &[Family], path: &Path) -> Result<(), Box<dyn Error>> {
    plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular())
        .map_err(|_| "the font is damaged")?;
    let height = ROW_HEIGHT * families.len() as u32;
    let page = SVGBackend::new(path, (PANELS_WIDTH + LEGEND_WIDTH, height)).into_drawing_area();
    page.fill(&WHITE)?;
    for (family, row) in families.iter().zip(page.split_evenly((families.len(), 1))) {
        let (panels, legend) = row.split_horizontally(PANELS_WIDTH);
        for (input, area) in panels.split_evenly((1, INPUTS.len())).iter().enumerate() {
            draw_panel(area, family, input)?;
        }
        for ((variant, colour), y) in family.variants.iter().zip(COLOURS).zip((35..).step_by(18)) {
            legend.draw(&Rectangle::new([(0, y + 3), (18, y + 7)], colour.filled()))?;
            legend.draw(&Text::new(variant.name.as_str(), (24, y), (FONT, 15)))?;
        }
    }
    Ok(page.present()?)
}

fn draw_panel(area: &Area, family: &Family, input: usize) -> Result<(), Box<dyn Error>> {
    // The panels of a row share their axes.
    let points = || {
        family
            .variants
            .iter()
            .flat_map(|variant| variant.nanoseconds.iter().flatten())
    };
    let span = |values: Vec<f64>| {
        let least = values.iter().copied().fold(f64::MAX, f64::min);
        (least / 1.5..values.into_iter().fold(1.0, f64::max) * 1.5).log_scale()
    };
    let mut chart = ChartBuilder::on(area)
        .caption(format!("{}: {}", family.name, INPUTS[input]), (FONT, 17))
        .margin(8)
        .x_label_area_size(36)
        .y_label_area_size(66)
        .build_cartesian_2d(
            span(points().map(|(&size, _)| size as f64).collect()),
            span(points().map(|(_, &time)| time).collect()),
        )?;
    chart
        .configure_mesh()
        .label_style((FONT, 14))
        .x_desc("n (items)")
        .y_desc("time")
        .x_labels(6)
        .y_labels(8)
        .x_label_formatter(&|items| size(items.round() as usize))
        .y_label_formatter(&|time| duration(*time).replace(".0", ""))
        .max_light_lines(0)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .draw()?;
    for (variant, colour) in family.variants.iter().zip(COLOURS) {
        let points = variant.nanoseconds[input]
            .iter()
            .map(|(&size, &time)| (size as f64, time));
        chart
            .draw_series(LineSeries::new(points, colour.filled().stroke_width(2)).point_size(2))?;
    }
    Ok(())
}
