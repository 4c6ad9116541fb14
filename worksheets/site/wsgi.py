import os
import sys

from django.core.signals import request_finished
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from worksheets.site import data_folder, garbage, lifeline

lifeline.follow()
data_folder.prepare()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "worksheets.site.settings")
application = get_wsgi_application()

get_resolver().check()  # Loads every view.
garbage.collect_after(request_finished)
# A thread waits this long for its turn after each query, and may hold the lock on writing.
sys.setswitchinterval(0.0005)
