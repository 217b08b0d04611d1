from rrc_tariffs.diff.wording.clauses import with_clause_names, words_of


def test_a_heading_may_have_a_hyphen_but_a_schedule_code_is_no_heading():
    words = with_clause_names(words_of("B. LOSSES: Capped under RS-INC here. C. TRUE-UP: Twice a year."))
    clauses = {word.key: word.clause for word in words}
    assert (clauses["here"], clauses["twice"]) == ("B. LOSSES", "C. TRUE-UP")
