"""The MkDocs plugin `bifolium`: publishes an edition in a folder of the site."""

import re
from pathlib import Path
from typing import Any

from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from bifolium.mkdocs import bundles
from bifolium.mkdocs.built import build_edition
from bifolium.mkdocs.embedding import BUNDLES, Embedding
from bifolium.mkdocs.extension import Host
from bifolium.mkdocs.navigation import place_section, section_for, with_marker
from bifolium.mkdocs.sitemap import with_urls
from bifolium.site.model.frame import MenuEntry
from bifolium.site.model.paths import href, way_up
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.quoting import STYLES

_EXTENSION = "bifolium"


class Options(base.Config):  # type: ignore[no-untyped-call]
    source = config_options.FilesystemObject(exists=True)
    path = config_options.Type(str, default="edition")
    nav = config_options.Type(bool, default=True)


class _Verbatim(File):
    """A file of the built edition, which MkDocs must copy unchanged even if its name ends in .md."""

    def is_documentation_page(self) -> bool:
        return False


class BifoliumPlugin(BasePlugin[Options]):  # type: ignore[no-untyped-call]
    supports_multiple_instances = True
    _is_serving = False
    _base_url = ""
    _library: BuiltEdition | None = None
    _way_back: tuple[MenuEntry, ...] = ()

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._is_serving = command == "serve"

    def on_config(self, config: MkDocsConfig) -> None:
        self.config.path = self.config.path.replace("\\", "/").strip("/")
        if not re.fullmatch(r"\w[\w.-]*(/\w[\w.-]*)*", self.config.path):
            raise PluginError("bifolium: `path` must name a folder inside the site, such as edition")
        if _EXTENSION not in config.markdown_extensions:
            config.markdown_extensions.append(_EXTENSION)
        self._host: Host = config.mdx_configs.setdefault(_EXTENSION, {}).setdefault("host", Host())
        config.nav = with_marker(config.nav, self.config.path)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        source, path = Path(self.config.source), self.config.path
        # If the edition is inside docs_dir, keep MkDocs from publishing its sources a second time.
        if Path(config.docs_dir) in source.parents:
            for file in [
                one for one in files if one.abs_src_path and source in Path(one.abs_src_path).parents
            ]:
                files.remove(file)
        home = files.get_file_from_path("index.md") or files.get_file_from_path("README.md")
        self._way_back = (
            (MenuEntry(way_up(f"{path}/") + home.dest_uri, label=config.site_name),) if home else ()
        )
        is_known = (config.site_url or "").startswith(("https://", "http://"))
        self._base_url = f"{str(config.site_url).rstrip('/')}/{href(path)}/" if is_known else ""
        # `mkdocs serve` goes on after an error, and shows the readable files.
        self._library, report = build_edition(source, self._way_back, self._is_serving, self._base_url)
        if report.errors and not self._is_serving:
            raise PluginError(f"bifolium: the edition in {source} has errors; correct them")
        taken = {file.dest_uri: file.src_uri for file in files}
        for file in self._files(self._library, config) if self._library else []:
            if (other := taken.get(file.dest_uri)) is not None:
                raise PluginError(
                    f"bifolium: {other} would replace a page of the edition; choose another `path`"
                )
            files.append(file)

    def on_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        if self._library is not None:
            section = section_for(self._library.site, self.config.path, self._way_back)
            if not place_section(nav.items, self.config.path, section) and self.config.nav:
                nav.items.append(section)

    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        host, file = self._host, page.file.abs_src_path or page.file.src_uri
        if host.file != file:
            host.embeddings, host.file, host.text = [], file, page.file.content_string
        if self._library is not None:
            root = get_relative_url(f"{href(self.config.path)}/", page.url)
            host.embeddings.append(Embedding(self._library, root, has_bundles=True))

    def on_post_template(self, output_content: str, /, *, template_name: str, config: MkDocsConfig) -> str:
        """Crawlers look for the sitemap at the root, so the edition's pages go into that one too."""
        if template_name != "sitemap.xml" or not self._base_url or self._library is None:
            return output_content
        site = self._library.site
        is_published_here = site.edition.config.base_url.rstrip("/") == self._base_url.rstrip("/")
        urls = [self._base_url + href(page) for page in sorted(site.pages)] if is_published_here else []
        return with_urls(output_content, urls)

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Any) -> None:
        source = Path(self.config.source)
        allowed = self._library.edition.config.allow if self._library else ()
        for watched in (source, *(source / name for name in allowed)):
            if watched.exists() and not watched.is_relative_to(config.docs_dir):
                server.watch(str(watched))

    def _files(self, library: BuiltEdition, config: MkDocsConfig) -> list[File]:
        path, included = self.config.path, InclusionLevel.INCLUDED
        files = [
            _Verbatim.generated(
                config, f"{path}/{name}", abs_src_path=str(library.folder / name), inclusion=included
            )
            for name in sorted(library.paths)
        ]
        for kind in STYLES:
            made = {
                "css": bundles.stylesheet(library, kind, lambda url: f"../{url}"),
                "js": bundles.script(library, kind),
            }
            files += [
                File.generated(config, f"{path}/{BUNDLES}/{kind}.{end}", content=text, inclusion=included)
                for end, text in made.items()
            ]
        return files
