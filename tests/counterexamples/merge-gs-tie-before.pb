META
key;value
description;GS funds p, which wins a tie with q by its cost, and then z
num_projects;3
num_votes;2
budget;4
vote_type;cumulative
PROJECTS
project_id;cost
p;2
z;2
q;3
VOTES
voter_id;vote;points
1;p;1
2;q;1
