"""Draws the ratios as a bar chart in SVG."""

import math
from collections.abc import Sequence
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from .results import Bar, times

WIDTH, LEFT, RIGHT, TOP = 860, 330, 790, 64
ROW, BETWEEN_JOBS = 20, 8
BLUE, ORANGE, GREY = "#3b78b5", "#d9822b", "#d8d8d8"


def draw(bars: Sequence[Bar]) -> str:
    jobs = [(job, list(group)) for job, group in groupby(bars, key=lambda bar: bar.job)]
    bottom = TOP + len(bars) * ROW + len(jobs) * BETWEEN_JOBS
    values = [1, 10, *(bar.ratio for bar in bars), *(bar.target or 1 for bar in bars)]
    low, high = math.floor(math.log10(min(values))), math.ceil(math.log10(max(values)))

    def x_of(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(ratio) - low) / (high - low)

    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {WIDTH} {bottom + 52}")
    svg.set("style", "font: 13px sans-serif")
    _box(svg, 0, 0, WIDTH, bottom + 52, "white")
    _text(svg, 16, 26, "How many times faster Strandkit is").set("style", "font-size: 17px")
    _text(svg, 16, 46, "A black mark is the target. An orange bar falls short of it.")
    for ratio in (10.0**power for power in range(low, high + 1)):
        _box(svg, x_of(ratio), TOP - 4, 1, bottom - TOP + 4, GREY)
        _text(svg, x_of(ratio), bottom + 16, f"{ratio:g}×", "middle")
    axis = "The peer's wall time over ours (logarithmic)"
    _text(svg, (LEFT + RIGHT) / 2, bottom + 38, axis, "middle")

    y = TOP
    for job, group in jobs:
        _text(svg, 16, y + 13, job)
        for bar in group:
            start, end = sorted([x_of(1), x_of(bar.ratio)])
            goal = bar.target or 1
            _text(svg, LEFT - 8, y + 13, bar.peer, "end")
            _box(svg, start, y + 1, end - start, ROW - 4, BLUE if bar.ratio >= goal else ORANGE)
            if bar.target:
                _box(svg, x_of(goal) - 1, y - 1, 2, ROW, "black")
            _text(svg, max(end, x_of(goal)) + 6, y + 13, times(bar.ratio))
            y += ROW
        y += BETWEEN_JOBS
    indent(svg)
    return tostring(svg, encoding="unicode") + "\n"


def _box(svg: Element, x: float, y: float, width: float, height: float, colour: str) -> None:
    sides = {"x": x, "y": y, "width": width, "height": height}
    SubElement(svg, "rect", {name: f"{value:.1f}" for name, value in sides.items()}, fill=colour)


def _text(svg: Element, x: float, y: float, text: str, anchor: str = "start") -> Element:
    element = SubElement(svg, "text", {"text-anchor": anchor}, x=f"{x:.1f}", y=f"{y:.1f}")
    element.text = text
    return element
