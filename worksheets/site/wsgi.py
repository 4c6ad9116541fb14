import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from worksheets.site import data_folder, lifeline

lifeline.follow()
data_folder.prepare()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "worksheets.site.settings")
application = get_wsgi_application()

# Load every view now, and keep the garbage collector from walking all that again: a full
# collection in the middle of a keystroke takes longer than the keystroke.
get_resolver().check()
gc.freeze()
gc.set_threshold(20_000)
