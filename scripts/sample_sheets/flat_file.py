"""Cuts a saved .fods down to what is worth keeping under version control."""

import re

# The grid is hidden, as on a printed calculation.
SETTINGS = """ <office:settings>
  <config:config-item-set config:name="ooo:view-settings">
   <config:config-item-map-indexed config:name="Views">
    <config:config-item-map-entry>
     <config:config-item config:name="ViewId" config:type="string">view1</config:config-item>
     <config:config-item config:name="ShowGrid" config:type="boolean">false</config:config-item>
    </config:config-item-map-entry>
   </config:config-item-map-indexed>
  </config:config-item-set>
 </office:settings>
"""
CELL = re.compile(r"<table:table-cell\b([^>]*?)(?:/>|>.*?</table:table-cell>)", re.S)
VALUE = re.compile(r' (?:office|calcext):(?:string-)?value(?:-type)?="[^"]*"')
FEED = re.compile(r'number-matrix-columns-spanned="15"[^>]*\.DIAGRAM\(')


def without(element: str, text: str, attributes: str = "") -> str:
    return re.sub(rf"\s*<{element}{attributes}(?: [^>]*)?(?<!/)>.*?</{element}>", "", text, flags=re.S)


def without_chart_points(text: str) -> str:
    """The diagrams' formulas share a row, and below it lie only their values, which loading works out again."""
    feed = FEED.search(text)
    if not feed:
        return text
    start = text.rindex("<table:table-row", 0, feed.start())
    end = text.index("</table:table-row>", start)
    last = text.rindex("</table:table-row>", start, text.index("</table:table>", start))
    row = CELL.sub(lambda cell: f"<table:table-cell{VALUE.sub('', cell[1])}/>", text[start:end])
    row = re.sub(r"(?:\s*<table:table-cell/>){14}", '<table:table-cell table:number-columns-repeated="14"/>', row)
    return text[:start] + row + text[last:]


def slimmed(text: str) -> str:
    """Without the author, dates, printer, preview pictures, and copies of what the charts show."""
    text = without("table:table", text, ' table:name="local-table"')
    for element in ("office:meta", "office:scripts", "draw:image", "text:date", "text:time"):
        text = without(element, text)
    text = re.sub(r" <office:settings>.*?</office:settings>\n", SETTINGS, text, flags=re.S)
    text = re.sub(r' draw:notify-on-update-of-ranges="[^"]*"', "", text)
    text = re.sub(r"\s*<chart:data-point(?: chart:repeated=\"\d+\")?/>", "", text)
    text = re.sub(r"\s+(<chart:domain [^>]*>)\s*(</chart:series>)", r"\1\2", text)
    return without_chart_points(text)
