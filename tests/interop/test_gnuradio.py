"""The block in a running flowgraph, and its definition in GNU Radio Companion."""

import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import pmt
from gnuradio import blocks, gr

import agdec
from agdec.gnuradio import FrameDecoder

FLOWGRAPH = """
options:
  parameters: {id: receiver, generate_options: no_gui, output_language: python}
  states: {state: enabled}
blocks:
- {name: decoder, id: agdec_frame_decoder, parameters: {code: dvb, radius: '9'}, states: {state: enabled}}
- {name: source, id: blocks_message_strobe, parameters: {}, states: {state: enabled}}
- {name: sink, id: blocks_message_debug, parameters: {}, states: {state: enabled}}
connections:
- [source, strobe, decoder, in]
- [decoder, out, sink, store]
metadata: {file_format: 1}
"""


class Block(unittest.TestCase):
    def test_flowgraph(self):
        data = bytes(range(100))
        frame = agdec.Code("ccsds").encode_frame(data)
        hard = [byte ^ (i < 17) for i, byte in enumerate(frame)]
        soft = [(2 * (byte >> (7 - b) & 1) - 1) * (-3 if i < 22 and b == 0 else 90)
                for i, byte in enumerate(frame) for b in range(8)]
        vectors = [pmt.init_u8vector(len(hard), hard), pmt.init_f32vector(len(soft), soft),
                   pmt.init_s8vector(len(soft), soft), pmt.init_u8vector(132, list(range(132))),
                   pmt.init_u8vector(3, [1, 2, 3]), pmt.from_long(5)]

        graph, decoder = gr.top_block(), FrameDecoder("ccsds", radius=17)
        good, bad = blocks.message_debug(), blocks.message_debug()
        graph.msg_connect(decoder, "out", good, "store")
        graph.msg_connect(decoder, "fail", bad, "store")
        graph.start()
        for i, vector in enumerate(vectors):
            decoder.to_basic_block()._post(pmt.intern("in"), pmt.cons(pmt.to_pmt({"number": i}), vector))
        deadline = time.monotonic() + 30
        while good.num_messages() + bad.num_messages() < len(vectors) and time.monotonic() < deadline:
            time.sleep(0.01)
        graph.stop()
        graph.wait()

        self.assertEqual((good.num_messages(), bad.num_messages()), (3, 3))
        for i, errors in enumerate([17, 22, 22]):
            notes = pmt.to_python(pmt.car(good.get_message(i)))
            self.assertEqual(bytes(pmt.u8vector_elements(pmt.cdr(good.get_message(i)))), data)
            self.assertEqual((notes["number"], notes["corrected"], list(notes["corrected_positions"])),
                             (i, errors, list(range(errors))))
        for i, reason in enumerate(["too many errors", "has 3 bytes", "not a PDU"]):
            self.assertIn(reason, pmt.to_python(pmt.car(bad.get_message(i)))["error"])

    def test_companion_generates_the_block(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "receiver.grc").write_text(FLOWGRAPH)
            environment = dict(os.environ, HOME=folder, GRC_BLOCKS_PATH=str(Path(agdec.__file__).parent / "grc"))
            subprocess.run(["grcc", "receiver.grc"], cwd=folder, env=environment, check=True, capture_output=True)
            self.assertIn("agdec.gnuradio.FrameDecoder('dvb', 1, 9, 1)", Path(folder, "receiver.py").read_text())
