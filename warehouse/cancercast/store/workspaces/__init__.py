"""Where the dbt project's SQL runs: in a file through dbt for builds, or in memory for `cancercast.project`."""
