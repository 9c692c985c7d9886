"""A GNU Radio block that decodes frames. Only this module needs GNU Radio."""

from typing import Any

import pmt
from gnuradio import gr

from ._code import Code
from ._errors import Error, InvalidInput
from ._results import Frame

__all__ = ["FrameDecoder"]


class FrameDecoder(gr.basic_block):  # type: ignore[misc]
    """Decodes each PDU on the port "in" as one frame.

    A vector of unsigned bytes is decoded as by Code.decode_frame, within the radius. One of
    floats or signed bytes holds soft bits for Code.soft_decode_frame.

    The data leaves by "out", with "corrected" (a count) and "corrected_positions" added to
    the metadata. A PDU that fails leaves by "fail" as it came, with the reason in "error".
    """

    def __init__(self, code: Code | str = "ccsds", interleave: int = 1, radius: int | None = None,
                 effort: float | None = None) -> None:
        super().__init__(name="agdec frame decoder", in_sig=None, out_sig=None)
        self._code = code if isinstance(code, Code) else Code(code)
        self._interleave, self._radius, self._effort = interleave, radius, effort
        # A mistake in the settings shows now, not on every frame.
        self._code.decode_frame(bytes(self._code.n * max(1, interleave)), interleave, radius=radius)
        self.message_port_register_in(pmt.intern("in"))
        self.message_port_register_out(pmt.intern("out"))
        self.message_port_register_out(pmt.intern("fail"))
        self.set_msg_handler(pmt.intern("in"), self.handle_pdu)

    def _decode(self, vector: Any) -> Frame:
        if pmt.is_u8vector(vector):
            return self._code.decode_frame(pmt.u8vector_elements(vector), self._interleave, radius=self._radius)
        for is_kind, elements in ((pmt.is_f32vector, pmt.f32vector_elements), (pmt.is_s8vector, pmt.s8vector_elements),
                                  (pmt.is_f64vector, pmt.f64vector_elements)):
            if is_kind(vector):
                return self._code.soft_decode_frame(elements(vector), self._interleave, self._effort)
        raise InvalidInput("the message is not a PDU of bytes, signed bytes or floats")

    def handle_pdu(self, pdu: Any) -> None:
        """The message handler of the port "in"."""
        metadata, vector = (pmt.car(pdu), pmt.cdr(pdu)) if pmt.is_pair(pdu) else (pmt.PMT_NIL, pdu)
        if not pmt.is_dict(metadata):
            metadata = pmt.make_dict()
        try:
            got = self._decode(vector)
        except Error as error:
            port, notes = "fail", {"error": pmt.intern(str(error))}
        else:
            port, vector = "out", pmt.init_u8vector(len(got.data), list(got.data))
            notes = {"corrected": pmt.from_long(len(got.corrected)),
                     "corrected_positions": pmt.init_u32vector(len(got.corrected), got.corrected)}
        for key, value in notes.items():
            metadata = pmt.dict_add(metadata, pmt.intern(key), value)
        self.message_port_pub(pmt.intern(port), pmt.cons(metadata, vector))
