"""The Orchestration Server (ORS), whose sessions are workflows written in SCXML."""
