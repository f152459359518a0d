"""The default model beside statistics, real pumps and a standard. One module for each check."""
