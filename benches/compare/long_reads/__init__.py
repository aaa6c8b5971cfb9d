"""The accuracy of `palindrome-finder trim` and `foldbacks`."""
