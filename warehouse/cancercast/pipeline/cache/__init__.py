"""All that one build keeps for the next. Losing any of it only costs time, and `--full` uses none of it.

Each piece of work is found by a checksum of everything that it was made from, the software included, so a stale
piece is never found. From the coarsest to the finest:

    last_refresh   the whole build     nothing at all has changed, so the command ends before its slow imports
    files          one input file      its bytes, name and settings are the same, so it is not read again
    chunks         about 200 series    their data, settings and borrowing are the same, so they are not projected again
    tables         a block's sums      dbt's two incremental models keep the rows of unchanged blocks

The first three are kept in `.cancercast/cache`, files and chunks through `folder` and `packing`. Tables are copied from
the current warehouse. docs/performance.md says what each saves.
"""
