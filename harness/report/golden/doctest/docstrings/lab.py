"""
>>> twice(1)
2
"""


def twice(n):
    """
    >>> twice(2)
    5
    >>> twice(3)
    7
    """
    return 2 * n


def lab():
    """
    >>> lab()
    'lab'
    """
    return 'lab'


def undocumented():
    pass


def skipped():
    """
    >>> skipped()  # doctest: +SKIP
    """


class Tally:
    def bump(self):
        """
        >>> Tally().bump()
        2
        """
        return 1
