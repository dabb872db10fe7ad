- id: liealg-verify
  name: liealg-verify
  description: Judge the statements about representations in LaTeX, Markdown and claims files.
  entry: liealg-verify check --format lines --only-errors
  language: python
  files: \.(tex|md|claims)$
  require_serial: true
