site_name: faircut
theme: readthedocs
markdown_extensions: [tables, fenced_code]
validation:
  omitted_files: warn
  anchors: warn
nav:
  - Guide: index.md
  - Basics: [graphs.md, files.md, command-line.md, networkx.md, pictures.md, scale.md]
  - Problems:
      - cut-trees.md
      - flows.md
      - min-cut.md
      - isolating-cuts.md
      - well-connected.md
      - expanders.md
      - steiner-trees.md
      - fair-cuts.md
  - Research:
      - papers.md
      - local-flows.md
      - deterministic-min-cut.md
      - fair-building-blocks.md
      - fair-applications.md
      - dynamic.md
      - guide-trees.md
  - Reference: [api.md, cpp.md, benchmarks.md, architecture.md]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            allow_inspection: false
            docstring_style: numpy
            docstring_options: { warnings: false }
            filters: ["!^_"]
            show_root_heading: true
            show_source: false
