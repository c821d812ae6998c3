"""From the steps that the solver records to those that Alethe defines."""
