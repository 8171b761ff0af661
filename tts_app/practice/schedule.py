"""When each word is due, by the Free Spaced Repetition Scheduler (Ye et al., 2022).

No card is stored. Each follows from the attempts, so two windows cannot disagree about one.
"""

import threading
from datetime import UTC, datetime, time, timedelta

from fsrs import Card, Rating, Scheduler

from tts_app.practice.history import DrillWord, PastAttempt, past_attempts

# A missed word stays due until it has been right once. Fuzz would differ at each replay.
_STEPS = (timedelta(minutes=1),)
_SCHEDULER = Scheduler(learning_steps=_STEPS, relearning_steps=_STEPS, enable_fuzzing=False)


class Schedule:
    """Threads may share it."""

    def __init__(self) -> None:
        self._attempts: list[PastAttempt] = []
        self._cards: dict[tuple[str, str, str], tuple[DrillWord, Card]] = {}
        self._lock = threading.Lock()

    def attempts(self) -> list[PastAttempt]:
        """All so far, with those that any window has added meanwhile."""
        with self._lock:
            for attempt in past_attempts(len(self._attempts)):
                self._attempts.append(attempt)
                if attempt.is_right is not None:
                    self._review(attempt)
            return self._attempts[:]

    def due(self, drill: str, now_s: float) -> list[DrillWord]:
        """The words that are due by the end of the day, the longest waiting first."""
        tomorrow = datetime.fromtimestamp(now_s).date() + timedelta(days=1)
        midnight = datetime.combine(tomorrow, time()).astimezone()
        return [word for word, due in self.dates(drill) if due < midnight]

    def dates(self, drill: str) -> list[tuple[DrillWord, datetime]]:
        """Each word that has been judged, with when it is due, the soonest first."""
        self.attempts()
        with self._lock:
            own = [(word, card.due) for key, (word, card) in self._cards.items() if key[0] == drill]
        return sorted(own, key=lambda pair: pair[1])

    def _review(self, attempt: PastAttempt) -> None:
        key = attempt.drill, attempt.word.text, attempt.word.readings
        card = self._cards[key][1] if key in self._cards else Card(card_id=1)
        when = datetime.fromtimestamp(attempt.time_s, UTC)
        when = max(when, card.last_review or when)  # the clock may have been put back
        rating = Rating.Good if attempt.is_right else Rating.Again
        self._cards[key] = attempt.word, _SCHEDULER.review_card(card, rating, when)[0]
