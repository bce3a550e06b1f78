{#
    dbt makes each relation under another name and swaps it in, so that readers never miss it. Nobody reads the file that
    a build works in, and the swap is a third of dbt's time, so tables and views are made in place.
#}
{% macro make_in_place(kind) %}
    {% set relation, existing = this.incorporate(type=kind), load_cached_relation(this) %}
    {% if existing %}{% do adapter.drop_relation(existing) %}{% endif %}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main') %}
        {{ create_table_as(false, relation, sql) if kind == 'table' else create_view_as(relation, sql) }}
    {% endcall %}
    {{ run_hooks(post_hooks) }}
    {% do persist_docs(relation, model) %}
    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}

{% materialization table, adapter='duckdb' %}{{ return(make_in_place('table')) }}{% endmaterialization %}

{% materialization view, adapter='duckdb' %}{{ return(make_in_place('view')) }}{% endmaterialization %}
