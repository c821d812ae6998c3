from tests.frontend.fuzz import examine


def test_a_short_run_reaches_every_kind_of_reply():
    replies = {reply.split()[0] for seed in range(500) for reply in examine(seed)}
    assert {"sat", "unsat", "unknown", "success", "unsupported", "(error"} <= replies
