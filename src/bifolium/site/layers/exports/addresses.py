"""Whole URLs, since these files are read away from the site."""

from bifolium._access import is_remote
from bifolium._config import Config
from bifolium.site.model.paths import site_address, web_address


def absolute(config: Config, url: str) -> str:
    """`url` is from the site's root, unless it is remote."""
    return url if is_remote(url) else site_address(web_address(config.base_url), url)
