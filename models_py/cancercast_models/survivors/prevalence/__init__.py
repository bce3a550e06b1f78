"""People alive after a diagnosis, by the modified counting method.

Axes: Y the block's years, A its age groups, C age cells, K years since diagnosis, U durations, B age bands,
D draws.
"""
