# For running dbt by hand on a project that has been built; README.md shows how. A build writes its own profile.
# The warehouse is attached read-only, as the database of the sources, and the models go to a file beside it.
cancercast:
  target: sandbox
  outputs:
    sandbox:
      type: duckdb
      path: "{{ env_var('CANCERCAST_PROJECT') }}/sandbox.duckdb"
      attach:
        - path: "{{ env_var('CANCERCAST_PROJECT') }}/warehouse.duckdb"
          alias: project
          read_only: true
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
      threads: 2
