"""What a code is. The class Code adds what it does."""

from . import _abi
from ._arguments import options, reserve
from ._buffers import SIZE_T, address, zeros
from ._curve import Curve
from ._described import Described
from ._results import Place


class Parameters(Described):
    """The properties of a Code."""

    __slots__ = ()
    _KIND, _INFO = "code", _abi.CodeInfo

    @property
    def n(self) -> int:
        """The length."""
        return int(self._info.n)

    @property
    def k(self) -> int:
        """The dimension."""
        return int(self._info.k)

    @property
    def q(self) -> int:
        """The size of the field of the symbols."""
        return int(self._info.q)

    @property
    def modulus(self) -> int:
        """The polynomial that defines the field, written like a symbol.

        For a subfield subcode, BCH and Goppa codes among them, this is of the mother code's
        field; and the curve, the bounds, gamma and the points are the mother code's too.
        """
        return int(self._info.modulus)

    @property
    def genus(self) -> int:
        """The genus of the curve."""
        return int(self._info.genus)

    @property
    def order_bound(self) -> int:
        """The bound of Andersen and Geil on the minimum distance."""
        return int(self._info.order_bound)

    @property
    def goppa_bound(self) -> int:
        """n - max(gamma), which may be 0 or negative."""
        return int(self._info.goppa_bound)

    @property
    def gamma(self) -> list[int]:
        """The pole orders of the monomials that span the code, ascending."""
        return self._read("code_gamma", SIZE_T, self._info.gamma_length)

    @property
    def weight_bounds(self) -> list[int]:
        """For each s in gamma, lambda(s): a bound on the weight of a codeword of pole order s."""
        return self._read("code_weight_bounds", SIZE_T, self._info.gamma_length)

    @property
    def points(self) -> list[tuple[int, ...]]:
        """The coordinates of each position's point: affine, or projective if one is at infinity."""
        flat = self._read("code_points", "H", self.n * self._info.variables)
        return list(zip(*[iter(flat)] * self._info.variables))

    @property
    def curve(self) -> Curve:
        """The curve, built anew. That of a Reed-Solomon, BCH or Goppa code is the line."""
        return Curve(self._description, **self._limit_keys())

    @property
    def places(self) -> list[Place]:
        """The place of each position."""
        return self._places("code_places", options(self._limits))[1]

    @property
    def standard_form(self) -> str:
        """A description with weights that gives the same generator matrix; for rs, bch and goppa, their own."""
        return self._text("code_standard_form", options(self._limits))

    @property
    def information_set(self) -> list[int]:
        """Where a systematic code has its message: the first k independent positions, or if ascending the last."""
        return self._read("code_information_set", SIZE_T, self.k, options(self._limits))

    def _matrix(self, function: str, rows: int) -> list[list[int]]:
        reserve(self._limits, (40 if self.q > 256 else 12) * rows * self.n, "the matrix")
        flat = zeros("H", rows * self.n)
        self._call(function, options(self._limits), address(flat), len(flat))
        return [flat[i * self.n:(i + 1) * self.n].tolist() for i in range(rows)]

    def generator_matrix(self) -> list[list[int]]:
        """Returns k rows: the codewords of the unit messages."""
        return self._matrix("code_generator_matrix", self.k)

    def parity_check_matrix(self) -> list[list[int]]:
        """Returns n - k independent rows that are orthogonal to the code."""
        return self._matrix("code_parity_check_matrix", self.n - self.k)
