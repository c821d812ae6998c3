"""What is built on checks: deciding quantified linear arithmetic, and eliminating its quantifiers."""
