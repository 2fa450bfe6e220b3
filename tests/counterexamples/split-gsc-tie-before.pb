META
key;value
description;GSC funds p, which wins a tie with q by its place in the list
num_projects;2
num_votes;4
budget;2
vote_type;cumulative
PROJECTS
project_id;cost
p;2
q;2
VOTES
voter_id;vote;points
1;p;1
2;p;1
3;q;1
4;q;1
