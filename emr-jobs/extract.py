"""Extract, a Spark job. Lakegate gives it --task, and any other scheduler --plan."""

import argparse

from lakegate_jobs.core.task import run_job
from lakegate_jobs.extraction.job import extract
from lakegate_jobs.extraction.standalone import run_plan

if __name__ == "__main__":
    parser = argparse.ArgumentParser(allow_abbrev=False)
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("--plan", help="a JSON file with formatVersion, catalog and plan")
    given.add_argument("--task", help="a task that Lakegate wrote")
    plan = parser.parse_known_args()[0].plan
    if plan is None:
        run_job("Extract", extract)
    else:
        run_plan(plan)
