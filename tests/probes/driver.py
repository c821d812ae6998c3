from cython.cimports.farkas.parser.driver import Driver


def action_span(driver: Driver):
    """The stretch of text that the action being called is about."""
    return driver.start, driver.end
