"""What must hold for every parser and text. None of it needs a model of the grammar.

A property joins by a function with @holds, which gets a Case and says whether it had anything to check. The driver
itself checks that each value is received or dropped exactly once, and that all memory is given back.
"""

from properties import ways, expected, workbench  # noqa: F401 (they fill PROPERTIES)
