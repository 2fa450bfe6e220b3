META
key;value
description;MTC funds a, a hundredth beyond its supporters' share but within the tolerance, and then b does not fit
num_projects;2
num_votes;3
budget;300000000
vote_type;cumulative
PROJECTS
project_id;cost
a;200000000.01
b;100000000
VOTES
voter_id;vote;points
1;a;1
2;a;1
3;b;1
