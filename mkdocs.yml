site_name: Bifolium
site_description: A static site generator for TEI editions, with parallel versions linked word by word
site_dir: manual
strict: true
# Like an edition, the manual can be read from the disk and asks nothing of another host.
use_directory_urls: false

theme:
  name: material
  font: false
  icon:
    logo: material/book-open-page-variant-outline
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - navigation.tabs
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: brown
      accent: deep orange
      toggle: {icon: material/weather-night, name: Switch to dark}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: brown
      accent: deep orange
      toggle: {icon: material/weather-sunny, name: Switch to light}

extra_css:
  - manual.css

plugins:
  - search
  - bifolium:
      source: site_src
      path: sample

markdown_extensions:
  - admonition
  - attr_list
  - def_list
  - footnotes
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - For editors:
      - Start:
          - index.md
          - tutorial.md
          - existing-repository.md
          - examples.md
          - Sample edition: sample/
          - upgrading.md
      - Texts:
          - sources.md
          - reading.md
          - inscriptions.md
          - facsimiles.md
          - figures.md
          - markdown.md
      - Witnesses and versions:
          - apparatus.md
          - parallel.md
          - correcting.md
          - collation.md
          - collation-pages.md
          - witness-tree.md
      - Lists and indexes:
          - collections.md
          - pieces.md
          - registers.md
          - maps.md
          - search.md
      - Analysis:
          - tokenize.md
          - variables.md
          - annotation.md
          - textometry.md
          - syntax.md
          - clauses.md
      - Design:
          - customising.md
          - fonts.md
          - odd.md
      - Publishing:
          - publishing.md
          - citing.md
          - books.md
          - pdf.md
          - catalogues.md
          - mkdocs.md
      - Reference:
          - commands.md
          - configuration.md
          - diagnostics.md
          - formats.md
          - limits.md
          - glossary.md
      - Background:
          - alignment-method.md
          - translations.md
          - scores.md
          - performance.md
  - For maintainers:
      - architecture.md
      - extending.md
      - Internals:
          - internals/aligner.md
          - internals/clause-analyser.md
          - internals/search-index.md
