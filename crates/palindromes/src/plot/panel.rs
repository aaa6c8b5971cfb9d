//! One plot, as rectangles between two axes, and how it is drawn.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::ranged1d::Ranged;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::Axis;
use super::colours::{GRID, INK, shade};
use super::text;

pub(super) const TITLE_SIZE: u32 = 19;
pub(super) const LABEL_SIZE: u32 = 15;
const TITLE_HEIGHT: u32 = 36;
const X_LABELS_HEIGHT: u32 = 46;
const MARGIN: u32 = 12;
/// Room beside the ticks' labels for the ticks and the axis's title.
const AXIS_WIDTH: u32 = 36;
const KEY_WIDTH: u32 = 14;
const KEY_STEPS: u32 = 64;
/// No mark is thinner, so that one hit shows beside a million.
const MIN_MARK: u32 = 2;

pub(super) type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

#[derive(Debug)]
pub(super) struct Panel {
    pub(super) title: String,
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) marks: Vec<Mark>,
    /// What the marks' colours stand for, if anything.
    pub(super) key: Option<Axis>,
}

#[derive(Debug)]
pub(super) struct Mark {
    pub(super) x: Range<f64>,
    pub(super) y: Range<f64>,
    pub(super) colour: RGBColor,
}

impl Panel {
    /// Draws with `zoom` pixels for each unit of size.
    pub(super) fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        zoom: u32,
    ) -> Drawn<B> {
        let key_width = self
            .key
            .as_ref()
            .map_or(0, |key| labels_width(key) + KEY_WIDTH + MARGIN);
        let (main, side) = area.split_horizontally(area.dim_in_pixel().0 - key_width * zoom);
        let mut chart = ChartBuilder::on(&main)
            .margin(MARGIN * zoom)
            .margin_top(TITLE_HEIGHT * zoom)
            .margin_right(2 * MARGIN * zoom)
            .x_label_area_size(X_LABELS_HEIGHT * zoom)
            .y_label_area_size(labels_width(&self.y) * zoom)
            .build_cartesian_2d(self.x.clone(), self.y.clone())?;
        let mut mesh = chart.configure_mesh();
        if self.key.is_some() {
            mesh.disable_y_mesh();
        }
        mesh.disable_x_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(GRID.stroke_width(zoom))
            .axis_style(INK.stroke_width(zoom))
            .set_all_tick_mark_size(4 * zoom)
            .label_style(text::style(LABEL_SIZE * zoom))
            .x_desc(&self.x.title)
            .y_desc(&self.y.title)
            .draw()?;

        let inside = chart.plotting_area().strip_coord_spec();
        self.draw_marks(&inside, zoom)?;
        let (width, height) = inside.dim_in_pixel();
        let centred = |size| text::style(size * zoom).pos(Pos::new(HPos::Center, VPos::Center));
        let left = inside.get_base_pixel().0 - area.get_base_pixel().0;
        let top_centre = (left + width as i32 / 2, (TITLE_HEIGHT * zoom) as i32 / 2);
        area.draw_text(&self.title, &centred(TITLE_SIZE), top_centre)?;
        if self.marks.is_empty() {
            inside.draw_text(
                "No hits",
                &centred(TITLE_SIZE),
                (width as i32 / 2, height as i32 / 3),
            )?;
        }
        self.key
            .iter()
            .try_for_each(|key| draw_key(key, &side, zoom))
    }

    fn draw_marks<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, zoom: u32) -> Drawn<B> {
        let (width, height) = area.dim_in_pixel();
        let pixels = |axis: &Axis, range: &Range<f64>, size: u32| {
            let (size, least) = (size as i32, (MIN_MARK * zoom) as i32);
            let start = axis.map(&range.start, (0, size)).min(size - least);
            (start, axis.map(&range.end, (0, size)).max(start + least))
        };
        self.marks.iter().try_for_each(|mark| {
            let (left, right) = pixels(&self.x, &mark.x, width);
            let (bottom, top) = pixels(&self.y, &mark.y, height);
            let corners = [(left, height as i32 - top), (right, height as i32 - bottom)];
            area.draw(&Rectangle::new(corners, mark.colour.filled()))
        })
    }
}

fn draw_key<B: DrawingBackend>(key: &Axis, area: &DrawingArea<B, Shift>, zoom: u32) -> Drawn<B> {
    let mut chart = ChartBuilder::on(area)
        .margin_top(TITLE_HEIGHT * zoom)
        .margin_bottom((MARGIN + X_LABELS_HEIGHT) * zoom)
        .margin_right(MARGIN * zoom)
        .right_y_label_area_size(labels_width(key) * zoom)
        .build_cartesian_2d(Axis::linear("", 0.0..1.0), key.clone())?;
    chart
        .configure_mesh()
        .disable_mesh()
        .axis_style(INK.stroke_width(zoom))
        .set_all_tick_mark_size(4 * zoom)
        .label_style(text::style(LABEL_SIZE * zoom))
        .y_desc(&key.title)
        .draw()?;
    let bar = chart.plotting_area().strip_coord_spec();
    let (width, height) = bar.dim_in_pixel();
    let level = |step| (height - height * step / KEY_STEPS) as i32;
    (0..KEY_STEPS).try_for_each(|step| {
        let colour = shade((f64::from(step) + 0.5) / f64::from(KEY_STEPS));
        bar.draw(&Rectangle::new(
            [(0, level(step + 1)), (width as i32, level(step))],
            colour.filled(),
        ))
    })
}

fn labels_width(axis: &Axis) -> u32 {
    AXIS_WIDTH
        + axis
            .labels()
            .map(|label| text::width(label, LABEL_SIZE))
            .max()
            .unwrap_or(0)
}
