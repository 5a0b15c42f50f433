"""Read the figures out of a page or of the gauges."""

import json
import re

from prometheus_client.parser import text_string_to_metric_families

from tailwatch.web.rendering import url


def gauges(site):
    families = text_string_to_metric_families(site.get("/metrics").text)
    samples = (sample for family in families for sample in family.samples)
    return {(s.name.removeprefix("tailwatch_"), *s.labels.values()): s.value for s in samples}


def charts(site, **view):
    page = site.get(url("/pair", **view)).raise_for_status().text
    blocks = re.findall(r'data-chart="chart-(.*?)">(.*?)</script>', page)
    return {name: json.loads(block) for name, block in blocks}


def named(chart, name):
    return next(trace for trace in chart["data"] if trace.get("name") == name)
