"""Cancel, as a wish for the best route so far. QGIS logs every cancelled run as a failure."""

from __future__ import annotations

from qgis.core import QgsProcessingAlgorithm, QgsProcessingFeedback
from qgis.PyQt.QtWidgets import QWidget

from .client.running import Watcher

_STOP = "seasweep-stop"


def is_stopped(feedback: QgsProcessingFeedback) -> bool:
    return bool(feedback.isCanceled() or feedback.property(_STOP))


class FeedbackWatcher(Watcher):
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback, self._is_searching = feedback, False

    def is_cancelled(self) -> bool:
        return is_stopped(self._feedback)

    def progress(self, percent: int) -> None:
        if not self._is_searching:
            self._is_searching = True
            self._feedback.setProgressText("Searching. Cancel keeps the best route so far.")
        self._feedback.setProgress(percent)


def dialog_for(algorithm: QgsProcessingAlgorithm, parent: QWidget | None) -> QWidget | None:
    """QGIS's own, but for what its Cancel does. None in a QGIS that has moved the class."""
    try:
        from processing.gui.AlgorithmDialog import AlgorithmDialog
    except ImportError:
        return None

    class StoppingDialog(AlgorithmDialog):
        def createFeedback(self) -> QgsProcessingFeedback:
            # The button itself is connected to each run's feedback.
            feedback = super().createFeedback()
            self.cancelButton().clicked.disconnect()
            self.cancelButton().clicked.connect(self.stop)
            return feedback

        def stop(self) -> None:
            if self.feedback is not None:
                self.feedback.setProperty(_STOP, True)

    return StoppingDialog(algorithm.create(), parent=parent)
