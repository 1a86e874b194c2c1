# The fixtures and tests hold faults and scaffold markers on purpose.
exclude:
  - fixtures
  - __tests__
  - dist
