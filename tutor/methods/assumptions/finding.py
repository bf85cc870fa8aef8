"""The verdict of one check."""

from dataclasses import dataclass

from tutor.methods.common.job import Job
from tutor.trace.blocks import Detail, Strong

TRANSFORM = "Try the logarithm or the square root of y."


@dataclass(frozen=True)
class Finding:
    topic: str
    verdict: str
    remedy: str = ""


def stated(job: Job, finding: Finding, detail: Detail) -> Finding:
    job.say(Strong(finding.verdict), f" {finding.remedy}" if finding.remedy else "", detail=detail)
    return finding
