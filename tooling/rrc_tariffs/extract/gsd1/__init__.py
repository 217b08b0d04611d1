"""The RRC's GSD-1 form: its header, sections, schedule IDs and gas cost rows."""
