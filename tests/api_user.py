"""A caller of the HTTP API who sees its raw responses, and small requests to make."""

import httpx
from real_stack import eventually

from damrisk_services.contract import catalogue

GATES = {
    "gate_reliability": {"mean_time_to_failure_years": 30, "repair_time_years": 1},
    "inspection_intervals_years": [1, 5],
}
PEAKS = [212, 148, 305, 176, 131, 264, 189, 420, 157, 233, 118, 198, 341, 167, 224, 143, 282, 205]
PEAKS_CSV = "\n".join(["year,peak", *(f"{1990 + at},{peak}" for at, peak in enumerate(PEAKS))])
FREQUENCY = {
    "peaks": PEAKS,
    "distribution": "gumbel",
    "return_periods_years": [10, 100],
    "parameter_set_count": 100,
}
LONG = catalogue.find("breach-hydrograph").example | {"samples": 50_000, "sobol_samples": 16_384}
ASYNC = {"Prefer": "respond-async"}


class User(httpx.Client):
    def __init__(self, url, token=None, **options):
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        super().__init__(base_url=url, headers=headers, timeout=120, trust_env=False, **options)
        self.token = token

    def execute(self, process="gate-availability", inputs=GATES, headers=None, **members):
        body = {"inputs": inputs, "response": "document", **members}
        return self.post(f"/processes/{process}/execution", json=body, headers=headers)

    def frequency(self, peaks=PEAKS, **options):
        return self.execute("flood-frequency", FREQUENCY | {"peaks": peaks}, **options)

    def upload(self, name, content):
        return self.post("/files", params={"name": name}, content=content).json()["href"]

    def jobs(self, **filters):
        return [job["jobID"] for job in self.get("/jobs", params=filters).json()["jobs"]]

    def once(self, job, condition):
        """The job's status, as soon as it meets the condition."""
        return eventually(lambda: condition(status := self.get(f"/jobs/{job}").json()) and status)


def job_of(response):
    return response.links["monitor"]["url"].rpartition("/")[2]


def refusal(response, status=400):
    assert response.status_code == status, response.text
    assert response.headers["Content-Type"] == "application/problem+json"
    return response.json()["detail"]
