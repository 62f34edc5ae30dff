"""What an href names: an upload, or an output of a job. It never names a path on the server."""

import re
from dataclasses import dataclass
from functools import partial

from damrisk.errors import InputError
from damrisk_services.contract import catalogue, results
from damrisk_services.contract.documents import dump_json
from damrisk_services.contract.edge import Source
from damrisk_services.contract.links import File
from damrisk_services.contract.media import CSV, JSON, media_type_of
from damrisk_services.contract.problems import Problem
from damrisk_services.contract.tables import Table
from damrisk_services.jobs.archive import Upload
from damrisk_services.jobs.backend import Backend
from damrisk_services.jobs.ledger import no_such_job
from damrisk_services.jobs.records import Job
from damrisk_services.jobs.store import StoreUnavailable


@dataclass(frozen=True)
class StoredSources:
    """What one owner may read. With `job_id`, also what that job took from outside."""

    backend: Backend
    owner: str
    job_id: str = ""

    def open(self, href: str) -> Source:
        path = href.partition("?")[0]
        is_outside = self.job_id and not href.startswith("/")
        if is_outside and (copy := self.backend.archive.copy(self.job_id, href)):
            return copy
        try:
            if found := re.fullmatch(r"/files/([^/]+)", path):
                upload = self.upload(found[1])
                read = partial(self.backend.archive.store.read, upload.path)
                return Source(path, upload.name, upload.type, read)
            if found := re.fullmatch(r"/jobs/([^/]+)/files/(.+)", path):
                return self.job_file(self.job(found[1]), found[2])
            if found := re.fullmatch(r"/jobs/([^/]+)/results/([^/]+)", path):
                return self.output(self.job(found[1]), found[2])
        except Problem as problem:
            if isinstance(problem, StoreUnavailable):
                raise
            raise InputError(problem.detail, "href") from None
        raise InputError(
            "must name an upload (/files/…) or the output of a job (/jobs/…/results/…) on this "
            "service. Upload a file with POST /files, and give the href that it returns",
            "href",
        )

    def job(self, job_id: str) -> Job:
        job = self.backend.ledger.job(job_id)
        if job.owner != self.owner:
            raise no_such_job(job_id)
        return job

    def upload(self, upload_id: str) -> Upload:
        upload = self.backend.archive.upload(upload_id)
        if upload is None or upload.owner != self.owner:
            raise Problem(404, f"There is no file {upload_id[:64]!r}.")
        return upload

    def job_file(self, job: Job, name: str) -> Source:
        archive = self.backend.archive
        if (path := archive.output_path(job.id, name)) is None:
            raise Problem(404, f"The job has no file {name[:100]!r}.")
        read = partial(archive.store.read, path)
        return Source(f"/{path}", name.rpartition("/")[2], media_type_of(name), read, job.units)

    def output(self, job: Job, name: str) -> Source:
        """An output by its dotted path: as JSON, or a table as CSV if the name ends so."""
        href = f"/jobs/{job.id}/results/{name}"
        for output in results.outputs(catalogue.find(job.process), self.backend.result(job)):
            field, value = output.field, output.value
            if output.path == name and isinstance(field, File):
                return self.job_file(job, value["href"].partition("/files/")[2])
            if output.path == name:
                read = partial(dump_json, value)
                return Source(href, f"{name}.json", JSON, read, job.units)
            if f"{output.path}.csv" == name and isinstance(field, Table):
                return Source(href, name, CSV, partial(field.csv, value, job.units), job.units)
        raise Problem(404, f"The job has no output {name[:100]!r}.")
