"""No sample passes 0.95, whatever is done to the speech after it is rendered."""

import io
from functools import cache

import numpy as np
import pytest
import soundfile

import tts_app
from tts_app.exporters.sound.codecs import resampled, write_audio
from tts_app.exporters.sound.peaks import under_ceiling


@cache
def loudest(voice):
    text = "四十四只石狮子，吃葡萄不吐葡萄皮。他大声地喊：快跑啊！"
    return tts_app.synthesize(text, tts_app.Settings(voice=voice, volume_db=6))


@pytest.mark.parametrize("voice", ["gcin", "tan"])
@pytest.mark.parametrize("rate_hz", [8000, 24000, 48000])
@pytest.mark.parametrize("suffix", [".wav", ".mp3", ".ogg"])
def test_a_decoded_file_stays_under_the_ceiling_and_as_loud(voice, rate_hz, suffix):
    file = io.BytesIO()
    write_audio(file, suffix, resampled([loudest(voice)], rate_hz), rate_hz)
    samples, _ = soundfile.read(io.BytesIO(file.getvalue()))
    assert np.abs(samples).max() <= 0.95
    assert rate_hz < 24000 or 20 * np.log10(samples.std() / loudest(voice).std()) > -1


def test_only_the_surroundings_of_a_peak_change_however_the_stream_is_cut():
    steady = np.full(4000, 0.5, np.float32)
    steady[[0, 2000, -1]] = 1.9
    whole = np.concatenate(list(under_ceiling([steady], 8000)))
    pieces = np.split(steady, [0, 1, 50, 1990, 2001, 3999])
    assert np.array_equal(np.concatenate(list(under_ceiling(pieces, 8000))), whole)
    assert whole[[0, 1999, 2000, -1]] == pytest.approx([0.95, 0.25, 0.95, 0.95], abs=1e-3)
    assert (whole[100:1900] == 0.5).all() and np.abs(np.diff(whole[1:2000])).max() < 0.005
