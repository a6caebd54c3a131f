# Publishes the edition on GitLab Pages, from the default branch, and checks every other.

variables:
  # @@advice
  # Bifolium is not on PyPI: do not put its bare name here.
  BIFOLIUM_SOURCE: @@source

default:
  image: python:3.12
  before_script:
    # basemap-data and typst are the extras `maps` and `pdf`. An edition with no map or PDF needs neither.
    - pip install "${BIFOLIUM_SOURCE:?Fill in BIFOLIUM_SOURCE in .gitlab-ci.yml}" "basemap-data>=2,<3" "typst>=0.15,<0.16"

check:
  stage: test
  script:
    - bifolium check

pages:
  stage: deploy
  script:
    - bifolium build -o public
  artifacts:
    paths:
      - public
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
